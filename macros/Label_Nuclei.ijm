// From a noisy stack to labels, and to the size and brightness of each object.
// For your own stack, open it in place of the first command.
run("Plateau Samples...", "sample=nuclei");

// The objects are found on the first channel, or on that which guide names, and measured on both.
// show=results replaces the Results table, where a macro can read it.
run("Plateau Restore...", "objects=bright show=labels,outlines,results");

print("nuclei: " + nResults);
for (row = 0; row < nResults; row++) {
    print("  " + getResult("volume", row) + " um^3, mean " + getResult("mean_c1", row));
}
