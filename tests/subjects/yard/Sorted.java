package yard;

public class Sorted<T extends CharSequence> extends Holder<T> {}
