#@ String input
#@ String output
#@ org.scijava.command.CommandService commands

// Restores one image with no window, and prints the size of its largest region.
// fiji --headless --run Restore_Headless.groovy 'input="noisy.tif",output="flat.tif"'
// Fiji exits with 0 even after an error, so check that the output is there.
import plateau.command.Restore

// The false keeps SciJava from asking for the keys that are left out.
done = commands.run(Restore, false, "input", input, "output", output, "show", "labels,table").get()

regions = done.getOutput("tables")["table"]
println "regions: ${regions.size()}, the largest of ${regions.getColumn("pixels").toList().max()} pixels"
println "labels: ${done.getOutput("images")["labels"].getBitDepth()}-bit"
