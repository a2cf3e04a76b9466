package hire;

public class Summer extends Season {
    @Override
    public int factor() { return 3; }
}
