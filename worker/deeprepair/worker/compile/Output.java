package deeprepair.worker.compile;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;

import javax.tools.FileObject;
import javax.tools.JavaFileObject;

/** Where one compilation writes. */
interface Output {
    Path folder();

    /** The file for a class, or null for its usual place in the folder. */
    JavaFileObject place(String className, FileObject source);

    /** What javac gets in place of the file to which a processor writes a source. */
    default JavaFileObject generatedSource(JavaFileObject file) {
        return file;
    }

    /** Called before a processor opens this file of the folder. */
    default void prepareResource(Path file) throws IOException {}

    /** Called once the processors are done, before javac writes its own classes. */
    default void endProcessing() {}

    /** Ends the compilation, and returns its classes by binary name. */
    Map<String, byte[]> takeClasses() throws IOException;

    /** Whether processors made any of the classes that were taken, or its source. */
    default boolean hasGeneratedClasses() {
        return false;
    }
}
