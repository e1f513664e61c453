package deeprepair.worker.facts;

import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.EnhancedForLoopTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.InstanceOfTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewArrayTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.UnaryTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;

import deeprepair.worker.wire.Reply;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;

/** Collects the values in a file's statements: the Expression of src/model/expression.h. */
final class Expressions {
    /** In the order of ExpressionKind. */
    private enum Kind {
        VARIABLE,
        FIELD,
        LITERAL,
        CALL,
        NEW,
        UNARY,
        BINARY,
        ASSIGNMENT,
        CAST,
        CHOICE,
        ELEMENT,
        GROUP,
        TYPE_TEST,
        CLOSURE,
        OTHER
    }

    /** In the order of Slot. */
    private enum Slot {
        CONDITION,
        INITIALIZER,
        RETURNED,
        ASSIGNED,
        ARGUMENT,
        INDEX,
        OPERAND,
        RECEIVER,
        TARGET,
        DISCARDED,
        OTHER
    }

    private final FileContext file;
    private final Map<Tree, Integer> indices = new IdentityHashMap<>();
    private final Reply records = new Reply();
    private int lastStart;

    Expressions(FileContext file) {
        this.file = file;
    }

    /** Adds a child of the path's leaf if it is a value. {@code returned} may be null. */
    void add(TreePath parent, ExpressionTree tree, int statement, TypeMirror returned) {
        int start = file.startPosition(tree);
        if (start < lastStart || file.endPosition(tree) <= start || indices.containsKey(tree)) {
            return; // javac made it up, or shares it
        }
        TreePath path = new TreePath(parent, tree);
        Element element = file.element(path);
        Kind kind = kindOf(tree, element);
        TypeMirror type = kind == null ? null : file.trees().getTypeMirror(path);
        if (type == null || parent.getLeaf().getKind() == Tree.Kind.ANNOTATION) {
            return;
        }
        // A call's receiver hangs below the method's name, which is no value.
        TreePath holder = parent;
        if (parent.getParentPath().getLeaf() instanceof MethodInvocationTree call
                && call.getMethodSelect() == parent.getLeaf()) {
            holder = parent.getParentPath();
        }
        Slot slot = holder == parent ? slotOf(parent.getLeaf(), tree) : Slot.RECEIVER;
        TypeMirror wanted = slot == Slot.RETURNED ? returned : wantedType(parent, tree, slot);
        boolean hasSignature = kind == Kind.FIELD || kind == Kind.CALL || kind == Kind.NEW;
        int[] meaning;
        try {
            file.tables().signatures.reach(type);
            meaning =
                    new int[] {
                        file.tables().valueType(type),
                        wanted == null ? Reply.NONE : file.tables().valueType(wanted),
                        hasSignature ? file.tables().signatures.use(element) : Reply.NONE
                    };
        } catch (RuntimeException incomplete) {
            return; // a library names a class that the class path lacks
        }
        lastStart = start;
        records.numbers(file.start(tree), file.end(tree), kind.ordinal(), slot.ordinal());
        records.numbers(indices.getOrDefault(holder.getLeaf(), Reply.NONE), statement);
        records.numbers(meaning);
        records.flag(
                tree instanceof LiteralTree
                        || element instanceof VariableElement variable
                                && variable.getConstantValue() != null);
        indices.put(tree, indices.size());
    }

    /** Null for the name of a type, a package or a method. */
    private static Kind kindOf(ExpressionTree tree, Element element) {
        return switch (tree.getKind()) {
            case IDENTIFIER -> element instanceof VariableElement ? Kind.VARIABLE : null;
            case MEMBER_SELECT -> element instanceof VariableElement ? Kind.FIELD : null;
            case METHOD_INVOCATION -> Kind.CALL;
            case NEW_CLASS ->
                    ((NewClassTree) tree).getClassBody() == null ? Kind.NEW : Kind.CLOSURE;
            case LAMBDA_EXPRESSION, MEMBER_REFERENCE, SWITCH_EXPRESSION -> Kind.CLOSURE;
            case ASSIGNMENT -> Kind.ASSIGNMENT;
            case TYPE_CAST -> Kind.CAST;
            case CONDITIONAL_EXPRESSION -> Kind.CHOICE;
            case ARRAY_ACCESS -> Kind.ELEMENT;
            case PARENTHESIZED -> Kind.GROUP;
            case INSTANCE_OF ->
                    ((InstanceOfTree) tree).getPattern() == null ? Kind.TYPE_TEST : Kind.CLOSURE;
            case NEW_ARRAY -> Kind.OTHER;
            default -> operatorKind(tree);
        };
    }

    private static Kind operatorKind(ExpressionTree tree) {
        if (tree instanceof CompoundAssignmentTree || isIncrementOrDecrement(tree)) {
            return Kind.ASSIGNMENT;
        }
        if (tree instanceof BinaryTree) {
            return Kind.BINARY;
        }
        if (tree instanceof UnaryTree) {
            return Kind.UNARY;
        }
        return tree instanceof LiteralTree ? Kind.LITERAL : null;
    }

    private static boolean isIncrementOrDecrement(Tree tree) {
        return switch (tree.getKind()) {
            case PREFIX_INCREMENT, PREFIX_DECREMENT, POSTFIX_INCREMENT, POSTFIX_DECREMENT -> true;
            default -> false;
        };
    }

    /** Whether {@code parent} assigns to its child {@code tree}, or increments or decrements it. */
    static boolean isTarget(Tree parent, Tree tree) {
        return slotOf(parent, tree) == Slot.TARGET;
    }

    private static Slot slotOf(Tree parent, Tree tree) {
        if (parent instanceof CompoundAssignmentTree both) {
            return both.getVariable() == tree ? Slot.TARGET : Slot.ASSIGNED;
        }
        return switch (parent.getKind()) {
            case IF, WHILE_LOOP, DO_WHILE_LOOP, FOR_LOOP -> Slot.CONDITION;
            case CONDITIONAL_EXPRESSION ->
                    ((ConditionalExpressionTree) parent).getCondition() == tree
                            ? Slot.CONDITION
                            : Slot.OPERAND;
            case VARIABLE -> Slot.INITIALIZER;
            case RETURN -> Slot.RETURNED;
            case ASSIGNMENT ->
                    ((AssignmentTree) parent).getVariable() == tree ? Slot.TARGET : Slot.ASSIGNED;
            case METHOD_INVOCATION, NEW_CLASS -> Slot.ARGUMENT;
            case ARRAY_ACCESS ->
                    ((ArrayAccessTree) parent).getIndex() == tree ? Slot.INDEX : Slot.RECEIVER;
            case NEW_ARRAY ->
                    ((NewArrayTree) parent).getDimensions().contains(tree)
                            ? Slot.INDEX
                            : Slot.OPERAND;
            case MEMBER_SELECT -> Slot.RECEIVER;
            case ENHANCED_FOR_LOOP ->
                    ((EnhancedForLoopTree) parent).getExpression() == tree
                            ? Slot.RECEIVER
                            : Slot.OTHER;
            case EXPRESSION_STATEMENT -> Slot.DISCARDED;
            default ->
                    isIncrementOrDecrement(parent)
                            ? Slot.TARGET
                            : parent instanceof ExpressionTree ? Slot.OPERAND : Slot.OTHER;
        };
    }

    /** The type that its place declares, or null. */
    private TypeMirror wantedType(TreePath parent, Tree tree, Slot slot) {
        Tree holder = parent.getLeaf();
        if (holder instanceof VariableTree || slot == Slot.ASSIGNED) {
            return file.trees().getTypeMirror(parent);
        }
        List<? extends ExpressionTree> arguments =
                holder instanceof MethodInvocationTree call
                        ? call.getArguments()
                        : holder instanceof NewClassTree made ? made.getArguments() : List.of();
        int position = arguments.indexOf(tree);
        if (position < 0
                || !(file.element(parent) instanceof ExecutableElement called)
                || called.isVarArgs()
                || called.getKind() == ElementKind.CONSTRUCTOR
                        && called.getParameters().size() != arguments.size()) {
            return null;
        }
        TypeMirror declared = called.getParameters().get(position).asType();
        return declared.getKind() == TypeKind.TYPEVAR ? null : declared;
    }

    void write(Reply out) {
        out.number(indices.size()).append(records);
    }
}
