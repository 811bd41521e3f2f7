/** Internal. Linear operators with exact adjoints. */
package plateau.operator;
