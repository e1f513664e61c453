package deeprepair.worker.facts;

import com.sun.source.util.JavacTask;

import deeprepair.worker.wire.Reply;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.Types;

/** The names, value types, bindings and signatures that all files share, each by its index. */
final class Tables {
    private static final List<String> WIDENING =
            List.of("byte", "short", "int", "long", "float", "double");

    /** Supertypes may nest without end, as in {@code class A<T> implements B<A<A<T>>>}. */
    private static final int MOST_SUPERTYPES = 200;

    final Signatures signatures;

    private final Types types;
    private final Map<TypeMirror, Integer> indicesByMirror = new IdentityHashMap<>();
    private final Map<String, Integer> names = new LinkedHashMap<>();
    private final Map<String, Integer> typeIndices = new HashMap<>();
    private final Reply valueTypes = new Reply();
    private final List<Binding> bindings = new ArrayList<>();

    Tables(JavacTask task) {
        types = task.getTypes();
        signatures = new Signatures(this, types);
    }

    int name(CharSequence name) {
        return names.computeIfAbsent(name.toString(), key -> names.size());
    }

    int valueType(TypeMirror type) {
        return indicesByMirror.computeIfAbsent(type, this::byName);
    }

    private int byName(TypeMirror type) {
        String name = nameOf(type);
        Integer known = typeIndices.get(name);
        if (known != null) {
            return known;
        }
        Set<String> supertypes = new LinkedHashSet<>();
        addSupertypes(type, supertypes);
        valueTypes.number(name(name)).list(supertypes.stream().mapToInt(this::name).toArray());
        typeIndices.put(name, typeIndices.size());
        return typeIndices.size() - 1;
    }

    /** A type annotation such as {@code @Nullable} does not make another type. */
    static String nameOf(TypeMirror type) {
        if (type.getKind().isPrimitive()) { // that of a constant would show its value
            return type.getKind().name().toLowerCase(Locale.ROOT);
        }
        String name = type.toString();
        return name.indexOf('@') < 0 ? name : name.replaceAll("@[\\w.$]+(\\([^)]*\\))?[ ,]*", "");
    }

    private void addSupertypes(TypeMirror type, Set<String> found) {
        TypeKind kind = type.getKind();
        if (kind.isPrimitive()) {
            int rank = WIDENING.indexOf(kind == TypeKind.CHAR ? "short" : nameOf(type));
            if (rank >= 0) {
                found.addAll(WIDENING.subList(rank + 1, WIDENING.size()));
            }
        } else if (kind == TypeKind.DECLARED
                || kind == TypeKind.ARRAY
                || kind == TypeKind.TYPEVAR
                || kind == TypeKind.INTERSECTION) {
            found.add(nameOf(types.erasure(type)));
            for (TypeMirror supertype : types.directSupertypes(type)) {
                if (found.size() < MOST_SUPERTYPES && found.add(nameOf(supertype))) {
                    addSupertypes(supertype, found);
                }
            }
        }
    }

    Binding bind(Binding.Kind kind, Binding outer) {
        Binding binding = new Binding(bindings.size(), kind, outer);
        bindings.add(binding);
        return binding;
    }

    void write(Reply out) {
        Reply links = new Reply().number(bindings.size());
        for (Binding link : bindings) {
            int outer = link.outer == null ? Reply.NONE : link.outer.index;
            links.numbers(link.kind.ordinal(), outer, name(link.name), link.type);
            links.numbers(name(link.owner), link.flags);
        }
        out.number(names.size());
        names.keySet().forEach(out::text);
        out.number(typeIndices.size()).append(valueTypes).append(links);
        signatures.write(out);
    }
}
