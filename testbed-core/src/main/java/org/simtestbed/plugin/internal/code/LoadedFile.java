package org.simtestbed.plugin.internal.code;

import java.nio.file.Path;
import java.util.List;
import org.simtestbed.factor.Configurable;

/**
 * What one file of a plug-in defines. It has its own revision, so a change leaves the runs of other files valid.
 *
 * @param entry the file, or the folder of compiled classes
 * @param release ends the processes that it keeps
 */
public record LoadedFile(Path entry, PluginCode code, List<Configurable> defined, Runnable release) {}
