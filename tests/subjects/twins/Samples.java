package twins;

import java.util.*;

/** Its methods agree on whole numbers. */
public class Samples {
    private final List<Double> samples = new ArrayList<>();

    public void add(double sample) { samples.add(sample); }
    public void record(double sample) { samples.add(samples.size(), sample); }
    public void addRounded(double sample) { samples.add(Math.rint(sample)); }
    public double get(int index) { return samples.get(index); }
    public int size() { return samples.size(); }
}
