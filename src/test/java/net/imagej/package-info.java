/**
 * Stand-ins for the parts of imagej-common that Plateau calls, under their real names and
 * signatures.
 */
package net.imagej;
