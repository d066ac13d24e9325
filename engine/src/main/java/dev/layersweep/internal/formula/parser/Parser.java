package dev.layersweep.internal.formula.parser;

import dev.layersweep.internal.formula.FormulaException;
import dev.layersweep.internal.formula.Operation;
import dev.layersweep.internal.formula.Spelling;
import dev.layersweep.internal.formula.algebra.Atom;
import dev.layersweep.internal.formula.algebra.Conditions;
import dev.layersweep.internal.formula.algebra.Expression;
import dev.layersweep.internal.formula.algebra.Product;
import dev.layersweep.internal.formula.parser.Lexer.Kind;
import dev.layersweep.internal.formula.parser.Lexer.Token;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Reads a formula by recursive descent, and spells it anew on the way.
 *
 * <pre>
 * equation   = choice ["=" choice]
 * choice     = either ["?" choice ":" choice | "if" either "else" choice]
 * either     = both {"||" both}
 * both       = comparison {"&amp;&amp;" comparison}
 * comparison = "not" comparison | sum {("&lt;" | "&lt;=" | "&gt;" | "&gt;=" | "==" | "!=") sum}
 * sum        = product {("+" | "-") product}
 * product    = signed {("*" | "/") signed}
 * signed     = ("+" | "-" | "!") signed | primary {"'"} ["^" signed]
 * primary    = number | name | name "[" list "]" | name "(" list ")" | "(" choice ")"
 * list       = choice {"," choice}
 * </pre>
 */
final class Parser {
    private static final Expression EULER = Expression.number(Math.E);
    private static final Expression TEN = Expression.number(10);
    private static final int LARGEST_DECADE = 308;

    private final Tokens tokens;
    private final Scope scope;
    private final Names names;
    private int depth;

    /** The size of all derivatives so far, which bounds the work of a long row of primes. */
    private int differentiated;

    /** The arguments are those of the definition whose text this is. */
    Parser(String text, Scope scope, Map<String, Expression> arguments, Definitions definitions, int depth) {
        this.scope = scope;
        this.depth = depth;
        names = new Names(scope, arguments, definitions);
        tokens = new Tokens(text, scope, names.all);
    }

    static Formula parse(String text, Scope scope, boolean equation) {
        return new Parser(text, scope, Map.of(), new Definitions(scope), 0).whole(equation);
    }

    Formula whole(boolean equation) {
        Expression expression = choice().opened();
        boolean hasRightSide = equation && peek().is("=");
        if (hasRightSide) {
            tokens.take(" = ");
            expression = expression.minus(choice().opened());
        }
        if (peek().kind() != Kind.END) {
            throw hasRightSide && peek().is("=")
                    ? tokens.refusal("an equation has one \"=\"", peek())
                    : tokens.noOperator();
        }
        return new Formula(tokens.unspell(0), bounded(expression), names.used, names.usedDefinitions, hasRightSide);
    }

    /** Both forms are spelled as a call of if. */
    private Expression choice() {
        int start = tokens.spelledLength();
        Expression first = junction("||");
        boolean conditionFirst = peek().is("?");
        if (!conditionFirst && !peek().isWord("if")) {
            return first;
        }
        String firstText = tokens.unspell(start);
        Token opening = tokens.take("");
        descend();
        Expression second = conditionFirst ? choice() : junction("||");
        String secondText = tokens.unspell(start);
        if (conditionFirst ? !peek().is(":") : !peek().isWord("else")) {
            throw tokens.refusal("this choice lacks its second value; write if(condition, a, b)", opening);
        }
        tokens.take("if(" + (conditionFirst ? firstText + ", " + secondText : secondText + ", " + firstText) + ", ");
        Expression otherwise = choice();
        tokens.spell(")");
        depth--;
        return conditionFirst
                ? Conditions.choose(first, second, otherwise)
                : Conditions.choose(second, first, otherwise);
    }

    private Expression junction(String sign) {
        boolean either = sign.equals("||");
        int start = tokens.count();
        Expression result = either ? junction("&&") : comparison();
        while (peek().is(sign) || peek().is(sign.substring(1)) || peek().isWord(either ? "or" : "and")) {
            Token joint = tokens.take(" " + sign + " ");
            Expression left = result;
            Expression right = either ? junction("&&") : comparison();
            if (joint.text().length() == 1 && !tokens.areBracketsSince(start)) {
                throw tokens.refusal(
                        "languages differ on what " + joint.text() + " binds; write " + sign + " between comparisons"
                                + (either ? ", or abs(...) for an absolute value" : ""),
                        joint);
            }
            result = at(joint, () -> either ? Conditions.either(left, right) : Conditions.both(left, right));
        }
        return result;
    }

    /** 0 &lt; x &lt; 1 holds where both its parts do. */
    private Expression comparison() {
        if (peek().isWord("not") && Spelling.match(peek().text(), names.all).isEmpty()) {
            Token not = tokens.take("!(");
            descend();
            Expression operand = comparison();
            depth--;
            tokens.spell(")");
            return at(not, () -> Conditions.negation(operand));
        }
        Expression left = sum();
        Expression all = null;
        while (Conditions.SIGNS.contains(peek().text())) {
            String sign = tokens.take(" " + peek().text() + " ").text();
            Expression right = sum();
            Expression holds = Conditions.compare(left.opened(), sign, right.opened());
            all = all == null ? holds : all.times(holds);
            left = right;
        }
        return all == null ? left : all;
    }

    private Expression sum() {
        Map<Product, Double> terms = new LinkedHashMap<>();
        product().addTo(terms, 1);
        while (peek().is("+") || peek().is("-")) {
            double sign = tokens.take(" " + peek().text() + " ").is("+") ? 1 : -1;
            Expression term = product();
            if (term.isNumber() && terms.containsKey(Product.ONE) && terms.size() > 1) {
                // Kept apart, or 1 - x + 1e-20 would lose its last term.
                term = Expression.of(new Atom.Bracket(term));
            }
            term.addTo(terms, sign);
        }
        return new Expression(terms);
    }

    private Expression product() {
        Expression product = signed(null);
        while (peek().is("*") || peek().is("/")) {
            product = tokens.take(peek().text()).is("*") ? product.times(signed(null)) : product.over(signed(null));
        }
        return product;
    }

    /** @param raised the sign of the power whose exponent this is */
    private Expression signed(@Nullable Token raised) {
        descend();
        Expression result;
        if (peek().is("+") || peek().is("-") || peek().is("!")) {
            Token sign = tokens.take(peek().text());
            Expression operand = signed(raised);
            result =
                    sign.is("!") ? at(sign, () -> Conditions.negation(operand)) : operand.scaled(sign.is("+") ? 1 : -1);
        } else {
            result = primes(primary());
            if (peek().is("^") || peek().is(".^")) {
                Token sign = tokens.take("^");
                if (raised != null && (raised.is(".^") || sign.is(".^"))) {
                    throw tokens.refusal("MATLAB and Julia differ on a.^b.^c; write (a^b)^c or a^(b^c)", sign);
                }
                result = power(result, signed(sign));
            }
        }
        depth--;
        return bounded(result);
    }

    private void descend() {
        if (depth++ > Formula.MAX_NESTING) {
            throw tooDeep();
        }
    }

    /** Definitions and derivatives can stand for far more than their text, and all later work is recursive. */
    private Expression bounded(Expression value) {
        if (value.depth() > 2 * Formula.MAX_NESTING) {
            throw tooDeep();
        }
        requireSize(value.size());
        return value;
    }

    private void requireSize(int factors) {
        if (factors > Formula.MAX_SIZE) {
            throw tokens.refusal(
                    "written out, the formula has more than " + Formula.MAX_SIZE + " factors; simplify it", peek());
        }
    }

    private FormulaException tooDeep() {
        return tokens.refusal("the formula is nested deeper than the limit of " + Formula.MAX_NESTING, peek());
    }

    private Expression primes(Expression value) {
        Expression result = value;
        while (peek().is("'") || peek().is("''")) {
            Token prime = tokens.take(peek().text());
            if (names.all.contains("y")) {
                throw tokens.refusal("a prime is for 1D; in 2D write u_x and u_y, or dx(...) and dy(...)", prime);
            }
            result = derivative(result, "x".repeat(prime.text().length()), prime);
        }
        return result;
    }

    /** By each of the letters in turn. */
    private Expression derivative(Expression value, String letters, Token where) {
        Expression result = value.opened();
        for (String by : letters.split("", letters.length())) {
            if (!names.isVariable(by)) {
                throw tokens.refusal(UnknownName.advice(by, false, names.all), where);
            }
            Expression operand = result;
            result = at(where, () -> scope.differentiation().apply(operand, by));
            differentiated += result.size();
            requireSize(differentiated);
        }
        return result.bracketed();
    }

    /** Adds the place to what is refused. */
    private Expression at(Token where, Supplier<Expression> meaning) {
        Expression value;
        try {
            value = meaning.get();
        } catch (FormulaException placed) {
            throw placed;
        } catch (IllegalArgumentException refused) {
            throw tokens.refusal(String.valueOf(refused.getMessage()), where);
        }
        return bounded(value);
    }

    private static Expression power(Expression base, Expression exponent) {
        boolean whole = exponent.isNumber() && exponent.number() == (int) exponent.number();
        if (base.equals(TEN) && whole && Math.abs(exponent.number()) <= LARGEST_DECADE) {
            return Expression.number(Double.parseDouble("1e" + (int) exponent.number())); // 10^-5 is 1e-5 to the bit
        }
        return base.equals(EULER)
                ? Expression.call(Operation.EXP, exponent)
                : Expression.call(Operation.POW, base, exponent);
    }

    private Expression primary() {
        Token token = peek();
        if (token.kind() == Kind.NUMBER) {
            return number(token);
        }
        if (token.kind() == Kind.NAME || token.kind() == Kind.BUILT_IN) {
            return token.kind() == Kind.NAME ? name(token) : builtIn(token, Set.of());
        }
        if (!token.is("(")) {
            throw tokens.noValue();
        }
        tokens.take("(");
        Expression inner = choice();
        tokens.close(token, ")");
        return inner.bracketed();
    }

    private Expression number(Token token) {
        double value = Double.parseDouble(token.text());
        if (Double.isInfinite(value) || (value == 0 && token.text().matches("[0.]*[1-9].*"))) {
            throw tokens.refusal(token.text() + " is beyond the range of double precision", token);
        }
        tokens.take(Spelling.number(value));
        return Expression.number(value);
    }

    private Expression name(Token token) {
        String written = token.text();
        Scope.Indexing indexing = scope.indexing();
        if (indexing != null && tokens.second().is("[") && !Functions.isKnown(Functions.standardName(written))) {
            tokens.take(written);
            List<Expression> indices = list("[", "]", this::choice);
            return at(token, () -> indexing.element().apply(names.array(written), indices))
                    .bracketed();
        }
        String name = Spelling.match(written, names.all).orElse(Spelling.fold(written));
        if (names.all.contains(name)) {
            tokens.take(name);
            if (names.isDefinition(name) && peek().is("(")) {
                List<Expression> arguments = list("(", ")", this::argument);
                return at(token, () -> names.call(name, arguments, depth));
            }
            return at(token, () -> names.value(name, depth));
        }
        UnaryOperator<Expression> operator = scope.operators().get(name);
        if (operator != null && tokens.second().is("(")) {
            tokens.take(name);
            Expression operand = primary().opened();
            return at(token, () -> operator.apply(operand)).bracketed();
        }
        int bar = written.lastIndexOf('_');
        if (bar > 0
                && names.all.contains(written.substring(0, bar))
                && written.substring(bar + 1).matches("[xyt]+")) {
            tokens.take(written);
            Expression value = at(token, () -> names.value(written.substring(0, bar), depth));
            return derivative(value, written.substring(bar + 1), token);
        }
        return builtIn(token, names.all);
    }

    /** Of a definition, which may also be an array, as in {@code second(v)}. */
    private Expression argument() {
        boolean bare = peek().kind() == Kind.NAME
                && (tokens.second().is(",") || tokens.second().is(")"));
        Optional<Expression> array = bare ? names.asArrayArgument(peek().text()) : Optional.empty();
        array.ifPresent(unused -> tokens.take(peek().text()));
        return array.orElseGet(this::choice);
    }

    /** A constant or a call. If it is neither, the others may have been meant. */
    private Expression builtIn(Token token, Set<String> others) {
        String name = Functions.standardName(token.text());
        if (name.equals("pi") || name.equals("e")) {
            tokens.take(name);
            return name.equals("e") ? EULER : Expression.number(Math.PI);
        }
        boolean called = tokens.second().is("(") || tokens.second().is("[");
        if (!Functions.isKnown(name)) {
            throw tokens.refusal(UnknownName.advice(token.text(), called, others), token);
        }
        if (!called) {
            throw tokens.refusal(name + " is a function; write " + name + "(...)", token);
        }
        tokens.take(name);
        List<Expression> arguments = list("(", ")", this::choice);
        try {
            Functions.checkCount(name, arguments.size());
            if (!name.equals("dx") && !name.equals("dy")) {
                return Functions.call(name, arguments);
            }
        } catch (IllegalArgumentException refused) {
            throw tokens.refusal(String.valueOf(refused.getMessage()), token);
        }
        return derivative(arguments.get(0), name.substring(1), token);
    }

    /** In brackets of either kind, which are spelled as given. */
    private List<Expression> list(String opening, String closing, Supplier<Expression> item) {
        Token start = tokens.take(opening);
        List<Expression> items = new ArrayList<>(List.of(item.get()));
        while (peek().is(",")) {
            tokens.take(", ");
            items.add(item.get());
        }
        tokens.close(start, closing);
        return items;
    }

    private Token peek() {
        return tokens.peek();
    }
}
