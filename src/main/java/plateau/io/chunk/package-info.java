/** Arrays that are stored in compressed chunks, as both HDF5 and Zarr keep them. */
package plateau.io.chunk;
