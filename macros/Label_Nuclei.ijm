// From a noisy stack to labels, and to the size and brightness of each object.
// For your own stack, open it in place of the first command.
run("Plateau Samples...", "sample=nuclei");

// Both channels share their regions. smallest is in cubic microns, and the largest region is the
// background. show=results replaces the Results table, where a macro can read it.
run("Plateau Restore...", "smallest=1 zero=largest show=labels,outlines,results");

print("nuclei: " + nResults);
for (row = 0; row < nResults; row++) {
    print("  " + getResult("volume", row) + " um^3, mean " + getResult("mean_c1", row));
}
