package hiding;

public class Character {}

class Exception {}

class NumberFormatException extends RuntimeException {}
