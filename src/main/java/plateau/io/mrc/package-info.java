/** Internal. The MRC format of electron microscopy. */
package plateau.io.mrc;
