package dev.layersweep.internal.formula;

/** A formula cannot be used. The message says why and what to write instead, and shows the place. */
public final class FormulaException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;
    private static final int CONTEXT = 40;

    /** The definition whose text holds the fault; empty if the formula's own text does. */
    private String definition = "";

    public FormulaException(String reason) {
        super(reason);
    }

    public FormulaException(String reason, String text, int position) {
        super(reason + " (at character " + (position + 1) + ")\n" + excerpt(text, position));
    }

    public static FormulaException ofDefinition(String name, String reason) {
        FormulaException fault = new FormulaException(reason);
        fault.definition = name;
        return fault;
    }

    /** The same fault, said to lie in a definition, unless it already names one. */
    public FormulaException within(String name) {
        return definition.isEmpty() ? ofDefinition(name, "in the definition of " + name + ": " + getMessage()) : this;
    }

    /** The same fault, followed by a line of advice. */
    public FormulaException advising(String advice) {
        return ofDefinition(definition, getMessage() + "\n" + advice);
    }

    public boolean liesIn(String name) {
        return definition.equals(name);
    }

    private static String excerpt(String text, int position) {
        int from = Math.max(0, position - CONTEXT);
        String shown = text.substring(from, Math.min(text.length(), position + CONTEXT));
        return "    " + shown.replaceAll("\\p{Cntrl}", " ") + "\n    " + " ".repeat(position - from) + "^";
    }
}
