package yard;

import java.util.*;

public class Ledger<K extends Comparable<K>, V> extends TreeMap<K, V> {}
