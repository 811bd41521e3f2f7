/** Internal. Numbers as text, and files in and out. */
package plateau.io;
