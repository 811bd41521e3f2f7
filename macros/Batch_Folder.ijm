// Labels and measures the objects of every TIFF in a folder. A bad file is reported, and the rest go on.
// Headless: fiji --headless -macro Batch_Folder.ijm "/data/images/"
folder = getArgument();
if (folder == "") folder = getDirectory("Choose the folder of images");
results = folder + File.separator + "plateau" + File.separator;
File.makeDirectory(results);

// objects=dark is for pores and stained cells. With objects=none the flat regions are labelled; then
// copy the lambda that the Log gave for a typical image, so that all are treated alike.
settings = "objects=bright lambda=auto smallest=0";

setBatchMode(true);
names = getFileList(folder);
failed = 0;
for (i = 0; i < names.length; i++) {
    if (matches(toLowerCase(names[i]), ".*\\.tiff?")) {
        input = folder + File.separator + names[i];
        labels = results + names[i] + "-labels.tif";
        table = results + names[i] + "-regions.csv";
        // errors=log logs a refusal in place of stopping the macro. No image opens then.
        before = nImages;
        run("Plateau Restore...", "input=&input labels=&labels table=&table errors=log " + settings);
        if (nImages > before) close();
        else failed++;
    }
}
print("files that failed: " + failed);
