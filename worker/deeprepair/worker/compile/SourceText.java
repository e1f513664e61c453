package deeprepair.worker.compile;

import java.io.File;
import javax.tools.SimpleJavaFileObject;

/** A source file whose text came from the engine. */
final class SourceText extends SimpleJavaFileObject {
    final int index;
    final boolean wantsFacts;
    final String text;
    private int[] byteOffsets;

    SourceText(int index, String path, String text, boolean wantsFacts) {
        super(new File(path).toURI(), Kind.SOURCE);
        this.index = index;
        this.text = text;
        this.wantsFacts = wantsFacts;
    }

    @Override
    public CharSequence getCharContent(boolean ignoreEncodingErrors) {
        return text;
    }

    /** javac counts UTF-16 units, and the engine UTF-8 bytes. */
    int byteOffset(int position) {
        if (byteOffsets == null) {
            byteOffsets = new int[text.length() + 1];
            for (int i = 0; i < text.length(); i++) {
                char c = text.charAt(i);
                int size = c < 0x80 ? 1 : c < 0x800 || Character.isSurrogate(c) ? 2 : 3;
                byteOffsets[i + 1] = byteOffsets[i] + size;
            }
        }
        return byteOffsets[Math.min(position, text.length())];
    }
}
