"""The functions of the API, one file each, named as their commands are."""
