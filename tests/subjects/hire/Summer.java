package hire;

public class Summer extends Season {
    @Override
    public int factor() { return 3; }

    public boolean isFree(int days) { return days == 0; }
}
