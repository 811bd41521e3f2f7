// Photobleaching: counts the steps of each spot on a movie.
// The sample's spots are in its overlay. On your own movie, mark them with Process > Find Maxima,
// or put them in the ROI Manager, or give rois=RoiSet.zip.
run("Plateau Samples...", "sample=bleaching");

// A ring around each spot is its background. minstep=auto drops the small steps that the wander
// of a bright dye makes. The tables and one plot window open;
// results also copies the table of steps into Results, where a macro can read it.
run("Plateau Fit Steps...", "input=bleaching direction=down minstep=auto show=pages,totals,histograms,results");

print("steps: " + nResults);
print("the first is in " + getResultString("trace", 0) + " at " + getResult("time", 0) + " s");
