// None
