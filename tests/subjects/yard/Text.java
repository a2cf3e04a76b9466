package yard;

public class Text {
    private String text = "";

    public void append(char letter) {
        text += letter;
    }

    public void append(String letters) {
        text += letters;
    }

    public int size() {
        return text.length();
    }
}
