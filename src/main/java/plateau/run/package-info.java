/** One run of a command: its shared keys, pieces, folders, shards, files and report. */
package plateau.run;
