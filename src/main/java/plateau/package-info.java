/** Plateau. What is offered lies in {@code api}, {@code settings} and {@code monitor}. */
package plateau;
