package deeprepair.worker.facts;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;

import deeprepair.worker.wire.Reply;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.NestingKind;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeMirror;

/**
 * Collects one file's types, executables, statements and expressions. Indices count within the
 * file.
 */
final class FileScanner extends ScopedScanner {
    private static final class Statement {
        int index;
        int start;
        int end;
        int kind;
        int place;
        int flow;
        Statement parent;
        int member;
        int executable;
        int type;
        TypeMirror returned; // null where no method tells
        Binding before;
        Binding after;
    }

    private final Statements classifier = new Statements(file);
    private final Uses uses = new Uses(file);
    private final Expressions expressions = new Expressions(file);
    private final Members members = new Members(file);
    private final Initializers initializers = new Initializers(file);
    private final List<int[]> types = new ArrayList<>();
    private final List<int[]> executables = new ArrayList<>();
    private final List<Statement> statements = new ArrayList<>();
    private int allTypes;
    private int allExecutables;
    private int executable = Reply.NONE;
    private Statement current;
    private Statement lastLeft;

    FileScanner(FileContext file) {
        super(file);
    }

    @Override
    Object enter(Tree tree) {
        TreePath parent = getCurrentPath();
        if (current != null && tree instanceof ExpressionTree value) {
            expressions.add(parent, value, current.index, current.returned);
        } else if (current == null && executable == Reply.NONE && !types.isEmpty()) {
            initializers.enter(parent, tree, types.size() - 1, scope);
        }
        Statements.Place place = classifier.place(parent.getLeaf(), tree);
        if (place == null) {
            return tree;
        }
        // javac makes a tree of each variable in `int a, b;`, and all start at `int`.
        boolean continuesDeclaration = lastLeft != null && lastLeft.start == file.start(tree);
        Statement statement = continuesDeclaration ? lastLeft : begin(parent, tree, place);
        statement.end = file.end(tree);
        statement.flow |= classifier.flow(parent, tree);
        current = statement;
        return statement;
    }

    private Statement begin(TreePath parent, Tree tree, Statements.Place place) {
        Statements.Kind kind = classifier.kind(parent, tree);
        Statement statement = new Statement();
        statement.index = statements.size();
        statement.start = file.start(tree);
        statement.kind = kind.ordinal();
        statement.place = place.ordinal();
        statement.parent = current;
        statement.member = members.around(parent);
        statement.executable = executable;
        statement.returned = returnedType(parent);
        statement.type = types.size() - 1;
        statement.before = kind == Statements.Kind.CONSTRUCTOR_CALL ? beforeThis(parent) : scope;
        statements.add(statement);
        return statement;
    }

    private TypeMirror returnedType(TreePath statement) {
        for (TreePath path = statement; path != null; path = path.getParentPath()) {
            if (path.getLeaf() instanceof MethodTree
                    && file.element(path) instanceof ExecutableElement method) {
                return method.getReturnType();
            }
            if (path.getLeaf() instanceof LambdaExpressionTree
                    || path.getLeaf() instanceof ClassTree) {
                break;
            }
        }
        return null;
    }

    /** The arguments of a constructor call see the parameters, but not yet the instance. */
    private Binding beforeThis(TreePath body) {
        if (!(body.getParentPath().getLeaf() instanceof MethodTree constructor)) {
            return scope;
        }
        Binding fields = scope.find(link -> link.kind != Binding.Kind.LOCAL);
        Binding barrier = scopes.mark(Binding.Kind.STATIC_CONTEXT, fields);
        return scopes.withLocals(body, constructor.getParameters(), barrier);
    }

    @Override
    void leave(Object entered) {
        if (entered instanceof Statement statement) {
            statement.after = scope;
            current = statement.parent;
            lastLeft = statement;
        } else {
            initializers.leave((Tree) entered);
        }
    }

    @Override
    public Void visitClass(ClassTree tree, Void unused) {
        allTypes++;
        if (file.element(getCurrentPath()) instanceof TypeElement type) {
            file.tables().signatures.declare(type);
            if (type.getNestingKind() == NestingKind.TOP_LEVEL) {
                types.add(definition(tree, type.getQualifiedName().toString(), types.size()));
            }
        }
        return super.visitClass(tree, unused);
    }

    @Override
    public Void visitMethod(MethodTree tree, Void unused) {
        allExecutables++;
        if (executable != Reply.NONE
                || !(file.element(getCurrentPath()) instanceof ExecutableElement method)) {
            return super.visitMethod(tree, unused);
        }
        executable = executables.size();
        executables.add(definition(tree, key(method), types.size() - 1));
        super.visitMethod(tree, unused);
        executable = Reply.NONE;
        return null;
    }

    private int[] definition(Tree tree, String key, int type) {
        return new int[] {file.start(tree), file.end(tree), file.tables().name(key), type};
    }

    private String key(ExecutableElement method) {
        TypeElement owner = (TypeElement) method.getEnclosingElement();
        boolean isNamed =
                !owner.getNestingKind().isNested() || owner.getNestingKind() == NestingKind.MEMBER;
        var type = isNamed ? owner.getQualifiedName() : file.elements().getBinaryName(owner);
        StringJoiner key = new StringJoiner(",", type + "#" + method.getSimpleName() + "(", ")");
        for (var parameter : method.getParameters()) {
            key.add(Tables.nameOf(file.types().erasure(parameter.asType())));
        }
        return key.toString();
    }

    @Override
    public Void visitIdentifier(IdentifierTree tree, Void unused) {
        if (current != null) {
            uses.identifier(getCurrentPath(), scope);
        }
        return null;
    }

    @Override
    public Void visitMemberSelect(MemberSelectTree tree, Void unused) {
        if (current != null) {
            uses.selection(getCurrentPath(), scope);
        }
        return super.visitMemberSelect(tree, unused);
    }

    void write(Reply out) {
        scan(new TreePath(file.unit().tree()), null);
        out.numbers(file.tables().name(packageName), allTypes, allExecutables);
        for (List<int[]> definitions : List.of(types, executables)) {
            out.number(definitions.size());
            definitions.forEach(out::numbers);
        }
        members.write(out);
        uses.write(out);
        out.number(statements.size());
        for (Statement s : statements) {
            out.numbers(s.start, s.end, s.kind, s.place, s.flow);
            out.numbers(s.parent == null ? Reply.NONE : s.parent.index, s.member, s.executable);
            out.numbers(s.type, s.before.index, s.after.index);
            out.number(s.returned == null ? Reply.NONE : file.tables().valueType(s.returned));
        }
        expressions.write(out);
        initializers.write(out);
    }
}
