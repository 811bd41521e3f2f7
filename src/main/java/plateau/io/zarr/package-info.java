/** OME-Zarr images and plain Zarr arrays, in a local folder. */
package plateau.io.zarr;
