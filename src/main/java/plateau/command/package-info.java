/**
 * The SciJava commands. Their class names, keys and outputs are offered API; {@link
 * plateau.command.Job}, {@link plateau.command.Option} and all Java methods here are internal.
 *
 * <p>Every option is a text field that the command checks itself, since SciJava silently turns a
 * bad number into 0 and enforces no choices.
 */
package plateau.command;
