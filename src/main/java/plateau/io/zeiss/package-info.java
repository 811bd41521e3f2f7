/** Internal. Zeiss Xradia's .txrm. */
package plateau.io.zeiss;
