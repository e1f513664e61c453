import java.util.ArrayList;
import java.util.List;

/** The fault makes a loop endless, and fills the heap. */
public class Chunks {
    static List<String> split(String text, int width) {
        List<String> parts = new ArrayList<>();
        int start = 0;
        while (start < text.length()) {
            int end = Math.min(start + width, text.length());
            parts.add(text.substring(start, end));
            start = end - 1;
        }
        return parts;
    }
}
