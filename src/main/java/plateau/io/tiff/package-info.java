/** Internal. TIFF and BigTIFF (Adobe, TIFF 6.0, 1992), as ImageJ and OME write them. */
package plateau.io.tiff;
