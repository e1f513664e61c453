package deeprepair.worker.compile;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.util.JavacTask;

import deeprepair.worker.facts.Facts;
import deeprepair.worker.wire.Channel;
import deeprepair.worker.wire.Reply;
import deeprepair.worker.wire.Request;
import deeprepair.worker.wire.Service;

import java.io.IOException;
import java.io.Writer;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

import javax.tools.Diagnostic;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.ToolProvider;

/**
 * Compiles text in memory. src/java/compiling/compiler.c writes the requests and reads the replies.
 */
public final class CompileService implements Service {
    /** Every error is wanted at once: flow analysis runs even where typing has failed. */
    private static final List<String> OPTIONS =
            List.of(
                    "-XDshould-stop.ifError=FLOW",
                    "-Xmaxerrs",
                    "1000000",
                    "-nowarn",
                    "-Xlint:none",
                    "-implicit:none");

    private static final byte[] NOTHING = {};
    private static final int VERSION_OFFSET = 6;
    private static final int JAVA_5 = 49;

    private final Channel channel;
    private final JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    private final Map<List<Object>, WarmFileManager> fileManagers = new HashMap<>();

    public CompileService(Channel channel) {
        this.channel = channel;
    }

    @Override
    public void handle(Request request) throws IOException {
        boolean plain = request.flag();
        boolean guarded = request.flag();
        boolean explain = request.flag();
        List<String> options = request.texts();
        List<String> classPath = request.texts();
        Path folder = Path.of(request.text());
        String resources = request.text();
        boolean keepsGenerated = request.flag();
        Map<URI, SourceText> sources = new LinkedHashMap<>();
        for (int i = 0, count = request.number(); i < count; i++) {
            var source = new SourceText(i, request.text(), request.text(), request.flag());
            sources.put(source.toUri(), source);
        }

        Output output =
                sources.isEmpty() || options.contains("-proc:none")
                        ? new MemoryOutput(folder)
                        : new FolderOutput(
                                folder,
                                resources.isEmpty() ? null : Path.of(resources),
                                keepsGenerated);
        var compilation = new Compilation(sources, output, plain || guarded);
        if (!sources.isEmpty()) {
            compilation.run(fileManager(options, classPath), options);
        }
        Map<String, byte[]> classes = new LinkedHashMap<>(output.takeClasses());
        for (int left = request.number(); left > 0; left--) {
            classes.put(request.text(), request.bytes());
        }
        var tracing = new Tracing(request);
        tracing.addStored(classes);
        Reply records = new Reply().number(classes.size());
        try {
            for (Map.Entry<String, byte[]> each : classes.entrySet()) {
                records.text(each.getKey()).bytes(plain ? each.getValue() : NOTHING);
                records.bytes(guarded ? guard(each.getKey(), each.getValue(), tracing) : NOTHING);
            }
        } catch (ConstructorSchemata.Unfit unfit) {
            compilation.crash = unfit.getMessage();
            records = new Reply().number(0);
        }
        Reply reply = new Reply();
        compilation.writeErrors(reply, explain);
        reply.append(records).bytes(compilation.facts).flag(output.hasGeneratedClasses());
        channel.send(reply);
    }

    /** The classes of other compilers may be too old for the guards' code, or unreadable to ASM. */
    private static byte[] guard(String name, byte[] bytes, Tracing tracing) {
        try {
            boolean isOld = ByteBuffer.wrap(bytes).getShort(VERSION_OFFSET) < JAVA_5;
            return isOld ? bytes : Guards.add(tracing.apply(name, bytes));
        } catch (IllegalArgumentException | IndexOutOfBoundsException unreadable) {
            return bytes; // the deadlines still hold for code without guards
        }
    }

    private WarmFileManager fileManager(List<String> options, List<String> classPath)
            throws IOException {
        List<Object> key = List.of(options, classPath);
        if (!fileManagers.containsKey(key)) {
            fileManagers.put(key, new WarmFileManager(compiler, classPath));
        }
        return fileManagers.get(key);
    }

    /** One call of javac. */
    private final class Compilation {
        private final Map<URI, SourceText> sources;
        private final List<Diagnostic<? extends JavaFileObject>> errors = new ArrayList<>();
        private final Output output;
        private final boolean wantsClasses;
        private String crash = "";
        private byte[] facts = NOTHING;

        Compilation(Map<URI, SourceText> sources, Output output, boolean wantsClasses) {
            this.output = output;
            this.wantsClasses = wantsClasses;
            this.sources = sources;
        }

        void run(WarmFileManager files, List<String> options) throws IOException {
            files.writeTo(output);
            List<String> all = new ArrayList<>(OPTIONS);
            all.addAll(options);
            Writer log = Writer.nullWriter();
            try {
                var task =
                        compiler.getTask(
                                log, files, this::collectError, all, null, sources.values());
                runPhases((JavacTask) task);
            } catch (RuntimeException | AssertionError | StackOverflowError failure) {
                // A bad option, a failed processor, or a fault in javac: the worker is still sound.
                crash = String.valueOf(failure);
            }
        }

        private void collectError(Diagnostic<? extends JavaFileObject> diagnostic) {
            if (diagnostic.getKind() == Diagnostic.Kind.ERROR) {
                errors.add(diagnostic);
            }
        }

        private void runPhases(JavacTask task) throws IOException {
            List<Facts.Unit> units = new ArrayList<>();
            for (CompilationUnitTree tree : task.parse()) {
                SourceText source = sources.get(tree.getSourceFile().toUri());
                if (source.wantsFacts) {
                    units.add(Facts.Unit.parsed(task, tree, source.text, source::byteOffset));
                }
            }
            if (errors.isEmpty()) {
                task.analyze();
            }
            output.endProcessing();
            if (errors.isEmpty() && wantsClasses) {
                facts = units.isEmpty() ? facts : Facts.collect(task, units);
                task.generate();
            }
        }

        void writeErrors(Reply reply, boolean explain) {
            reply.text(crash).number(errors.size());
            for (var error : errors) {
                JavaFileObject file = error.getSource();
                SourceText source = file == null ? null : sources.get(file.toUri());
                boolean placed = source != null && error.getPosition() >= 0;
                reply.number(source == null ? Reply.NONE : source.index);
                reply.number(placed ? source.byteOffset((int) error.getPosition()) : Reply.NONE);
                reply.flag(String.valueOf(error.getCode()).startsWith("compiler.err.limit."));
                reply.text(explain ? error.getMessage(Locale.ROOT) : "");
            }
        }
    }
}
