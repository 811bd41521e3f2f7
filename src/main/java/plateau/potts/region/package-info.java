/** Partitions into regions, and the moves that lower their Potts energy. */
package plateau.potts.region;
