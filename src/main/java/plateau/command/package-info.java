/**
 * The SciJava commands. Each has a field for every key, and hands them to its pipeline. The names
 * of the classes are released.
 */
package plateau.command;
