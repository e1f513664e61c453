package deeprepair.ant;

import org.apache.tools.ant.BuildException;
import org.apache.tools.ant.taskdefs.Javac;
import org.apache.tools.ant.taskdefs.compilers.Javac13;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.nio.file.StandardOpenOption;

/**
 * Ant's own compiler, which also records each call as a line: the output folder, the source folders
 * and the class path, between tabs. It raises a language level that the JDK no longer has, and
 * leaves the tests uncompiled.
 */
public final class RecordingCompiler extends Javac13 {
    private static final int DEFAULT_LEVEL = 8;

    @Override
    public void setJavac(Javac task) {
        String given = task.getSource();
        int level = given == null ? DEFAULT_LEVEL : Integer.parseInt(given.replaceAll("^1\\.", ""));
        int oldest = Integer.parseInt(task.getProject().getProperty("deeprepair.oldest"));
        String usable = Integer.toString(Math.max(level, oldest));
        task.setSource(usable);
        task.setTarget(usable);
        task.setCompiler("modern"); // Ant gives no level to a compiler whose name it does not know
        super.setJavac(task);
    }

    @Override
    public boolean execute() {
        File tests = new File(project.getProperty("deeprepair.tests"));
        for (String folder : src.list()) {
            if (new File(folder).equals(tests)) {
                return true;
            }
        }
        String line = destDir + "\t" + src + "\t" + getCompileClasspath() + "\n";
        try {
            Files.write(
                    Paths.get(project.getProperty("deeprepair.record")),
                    line.getBytes(StandardCharsets.UTF_8),
                    StandardOpenOption.CREATE,
                    StandardOpenOption.APPEND);
        } catch (IOException unwritable) {
            throw new BuildException(unwritable);
        }
        return super.execute();
    }
}
