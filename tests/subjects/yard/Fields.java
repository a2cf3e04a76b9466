package yard;

import java.util.*;

/** It holds values of any type, as a JSON object does. */
public class Fields {
    private final Map<String, Object> values = new HashMap<>();

    public void put(String key, int value) {
        values.put(key, value);
    }

    public void put(String key, boolean value) {
        values.put(key, value);
    }

    public void put(String key, Object value) {
        values.put(key, value);
    }

    public boolean getBoolean(String key) {
        return (Boolean) values.get(key);
    }

    public int getInt(String key) {
        return (Integer) values.get(key);
    }

    public String getString(String key) {
        return (String) values.get(key);
    }

    public int size() {
        return values.size();
    }
}
