package dev.cborasn1.codec.cddl;

import dev.cborasn1.codec.cddl.Definitions.Definition;
import dev.cborasn1.codec.cddl.Expression.Entries;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns expressions into types and groups. Bodies wait in a queue, so a long chain of rules needs no deep stack. */
final class Compiler {
    private final SchemaLimits limits;
    private final Resolver resolver;
    private final Constants constants;
    private final Map<Binding, Rule> rules = new LinkedHashMap<>();
    private final Map<Binding, Group> groups = new LinkedHashMap<>();
    private final List<Group> maps = new ArrayList<>();
    private final Deque<Runnable> pending = new ArrayDeque<>();

    private Compiler(Definitions definitions, SchemaLimits limits) {
        this.limits = limits;
        this.resolver = new Resolver(definitions, limits);
        this.constants = new Constants(resolver, limits);
    }

    /** Compiles every rule that has no parameters, and returns the types among them by name. */
    static Map<String, Rule> compile(Definitions definitions, SchemaLimits limits) {
        Compiler compiler = new Compiler(definitions, limits);
        Map<String, Rule> types = new LinkedHashMap<>();
        for (Definition definition : definitions.written()) {
            if (definition.parameterCount() == 0) {
                Binding binding = compiler.resolver.instance(definition, List.of());
                if (compiler.resolver.isGroup(binding.body, List.of())) {
                    compiler.namedGroup(binding);
                } else {
                    types.put(definition.name(), compiler.rule(binding));
                }
            }
        }
        compiler.finish();
        return types;
    }

    private void finish() {
        while (!pending.isEmpty()) {
            pending.remove().run();
        }
        LeftRecursion.check(rules.values(), groups.values(), limits);
        for (Group map : maps) {
            for (Group.Member member : Group.membersOf(map.alternatives, parts -> limits.expand(parts, map.place))) {
                if (member.key() == null) {
                    throw member.place().error("this entry has no key, but is used in the map at " + map.place);
                }
            }
        }
    }

    private Rule rule(Binding binding) {
        return rules.computeIfAbsent(binding, key -> {
            Rule rule = new Rule(binding.name, binding.origin, binding.body.place());
            pending.add(() -> rule.body = type(binding.body, binding.arguments));
            return rule;
        });
    }

    private Group namedGroup(Binding binding) {
        return groups.computeIfAbsent(resolver.follow(binding), end -> {
            Group group = new Group(end.body.place());
            pending.add(() -> fill(group, (Entries) end.body, end.arguments));
            return group;
        });
    }

    private Type type(Expression expression, List<Binding> scope) {
        Place place = expression.place();
        limits.expand(1, place);
        if (resolver.isGroup(expression, scope)) {
            throw place.error("expected a type, found a group");
        }
        return switch (expression) {
            case Expression.Constant constant -> constant.type();
            case Expression.Choice choice -> choice(choice, scope);
            case Expression.Range range -> range(range, scope);
            case Expression.Control control -> control(control, scope);
            case Expression.Container container -> container(container, scope);
            case Expression.Tagged tag -> new Type.Tagged(type(tag.number(), scope), type(tag.content(), scope));
            case Expression.Simple simple -> new Type.Simple(type(simple.number(), scope));
            case Expression.Enumeration enumeration -> enumeration(enumeration, scope);
            default -> rule(resolver.bind(expression, scope));
        };
    }

    private Type choice(Expression.Choice choice, List<Binding> scope) {
        ChoiceBuilder builder = new ChoiceBuilder();
        for (Expression alternative : choice.alternatives()) {
            builder.add(type(alternative, scope), constants.single(alternative, scope), choice.place());
        }
        return builder.build();
    }

    private Type enumeration(Expression.Enumeration enumeration, List<Binding> scope) {
        ChoiceBuilder builder = new ChoiceBuilder();
        for (Binding value : resolver.enumerate(enumeration.group(), scope)) {
            Literal literal = constants.single(value.body, value.arguments);
            builder.add(literal != null ? literal : rule(value), literal, enumeration.place());
        }
        return builder.build();
    }

    private Type range(Expression.Range range, List<Binding> scope) {
        Literal low = constants.single(range.low(), scope);
        Literal high = constants.single(range.high(), scope);
        if (low instanceof Literal.Whole(BigInteger from) && high instanceof Literal.Whole(BigInteger to)) {
            return new Type.Integers(from, range.includesHigh() ? to : to.subtract(BigInteger.ONE));
        }
        if (low instanceof Literal.Real(double from) && high instanceof Literal.Real(double to)) {
            return new Type.Floats(from, to, range.includesHigh());
        }
        throw range.place().error("a range needs two integers or two floats");
    }

    private Type control(Expression.Control control, List<Binding> scope) {
        Operator operator = control.operator();
        if (operator.computes()) {
            ChoiceBuilder builder = new ChoiceBuilder();
            constants.all(control, scope).forEach(value -> builder.add(value, value, control.place()));
            return builder.build();
        }
        Type target = type(control.target(), scope);
        Literal literal = constants.single(control.controller(), scope);
        Type controller = literal != null ? literal : type(control.controller(), scope);
        if (operator == Operator.REGEXP) {
            if (!(literal instanceof Literal.Octets source && source.isText)) {
                throw control.place().error(".regexp needs one text string on its right");
            }
            return new Type.Pattern(target, source, new XsdRegex(source.asText(), control.place(), limits));
        }
        if (operator.orders() && (literal == null || literal instanceof Literal.Octets)) {
            throw control.place().error(operator + " needs one number on its right");
        }
        return operator == Operator.FEATURE ? target : new Type.Control(target, operator, controller);
    }

    private Type container(Expression.Container container, List<Binding> scope) {
        Group group = fill(new Group(container.place()), container.group(), scope);
        if (!container.isMap()) {
            return new Type.ArrayOf(group);
        }
        maps.add(group);
        return new Type.MapOf(group);
    }

    private Group fill(Group group, Entries written, List<Binding> scope) {
        List<List<Group.Entry>> alternatives = new ArrayList<>();
        for (List<Expression.Entry> sequence : written.alternatives()) {
            limits.expand(1L + sequence.size(), written.place());
            List<Group.Entry> entries = new ArrayList<>();
            for (Expression.Entry entry : sequence) {
                entries.add(entry(entry, scope));
            }
            alternatives.add(List.copyOf(entries));
        }
        group.alternatives = List.copyOf(alternatives);
        return group;
    }

    private Group.Entry entry(Expression.Entry entry, List<Binding> scope) {
        Expression key = entry.key();
        Expression value = entry.value();
        if (key != null) {
            Value onlyKey = valueOf(constants.single(key, scope), key.place());
            return new Group.Member(
                    entry.occurrence(), type(key, scope), onlyKey, entry.cut(), type(value, scope), key.place());
        }
        if (value instanceof Entries inline) {
            return new Group.Nested(entry.occurrence(), fill(new Group(inline.place()), inline, scope));
        }
        return resolver.isGroup(value, scope)
                ? new Group.Nested(entry.occurrence(), namedGroup(resolver.bind(value, scope)))
                : new Group.Member(entry.occurrence(), null, null, false, type(value, scope), value.place());
    }

    private @Nullable Value valueOf(@Nullable Literal literal, Place place) {
        // Hashing reads the whole string, each time that it is mentioned.
        limits.expand(literal instanceof Literal.Octets string ? 2 + string.bytes.length / 1024 : 1, place);
        return Value.of(literal);
    }

    private final class ChoiceBuilder {
        private final List<Type> alternatives = new ArrayList<>();
        private final Set<Value> values = new HashSet<>();
        private final List<Type> others = new ArrayList<>();

        void add(Type alternative, @Nullable Literal literal, Place place) {
            alternatives.add(alternative);
            Value value = valueOf(literal, place);
            if (value != null) {
                values.add(value);
            } else {
                others.add(alternative);
            }
        }

        Type build() {
            return alternatives.size() == 1 ? alternatives.get(0) : new Type.Choice(alternatives, values, others);
        }
    }
}
