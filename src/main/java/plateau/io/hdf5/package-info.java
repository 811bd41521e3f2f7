/**
 * HDF5 files: Data Exchange, NeXus and plain arrays. jHDF parses their headers, groups and B-trees.
 * Links are followed and chunks are read here, since jHDF would follow any link, lets one object
 * that it cannot read spoil its whole group, and cannot read rows of chunks.
 */
package plateau.io.hdf5;
