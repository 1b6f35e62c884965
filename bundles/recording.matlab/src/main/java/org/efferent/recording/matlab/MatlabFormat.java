package org.efferent.recording.matlab;

import java.nio.file.Path;
import java.util.List;
import org.efferent.api.recording.Hints;
import org.efferent.api.recording.Recording;
import org.efferent.api.recording.RecordingFormat;
import org.efferent.recording.matlab.file.MatFile;
import org.efferent.recording.matlab.file.MatVariables;
import org.efferent.support.recording.HintedFormat;
import org.osgi.service.component.annotations.Component;

/** Reads MATLAB v5 and v7.3 files. */
@Component
public final class MatlabFormat extends HintedFormat implements RecordingFormat {
  @Override
  public boolean recognises(byte[] head) {
    return MatFile.recognises(head);
  }

  @Override
  public List<Recording> openAll(Path file, Hints hints) {
    MatVariables variables = MatFile.open(file);
    VariableChoices choices = new VariableChoices(variables, hints);
    if (BioPatRec.recognises(variables, hints)) {
      return List.of(BioPatRec.open(variables, choices));
    }
    if (LabChart.recognises(variables, hints)) {
      return new LabChart(variables, choices).takes();
    }
    if (NinaPro.recognises(variables)) {
      return List.of(NinaPro.open(variables, choices));
    }
    return NamedTrials.recognises(choices)
        ? NamedTrials.open(choices)
        : AnyVariable.open(variables, choices);
  }
}
