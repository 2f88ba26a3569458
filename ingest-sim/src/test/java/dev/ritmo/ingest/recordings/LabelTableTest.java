package dev.ritmo.ingest.recordings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LabelTableTest {
    @TempDir
    Path folder;

    private LabelTable read(String text, String column) throws IOException {
        return LabelTable.read(
                Files.writeString(folder.resolve("labels.csv"), text.replace("/", "\n")),
                column,
                "Present"::equalsIgnoreCase);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "patient,murmur,age/7,Present,3/8,Absent,4",
                "\ufeffWard 3\r/\r/Age;Patient ID;Murmur;;\r/3; 7 ;\"Present\";;\r/;;;;\r/4;8;Absent\r/",
                "subject\tlabel/7\tPresent/# moved/8\tAbsent"
            })
    void aTableIsReadAsPeopleSaveIt(String text) throws IOException {
        assertThat(read(text, null).rows())
                .extracting(row -> row.patient() + " " + row.label().label())
                .containsExactly("7 Present", "8 Absent");
    }

    @Test
    void aTableWithNoLabelsOnlyGivesPatients() throws IOException {
        assertThat(read("record,patient/c05,p1/c06,p1", null).hasLabels()).isFalse();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
patient,murmur,click/7,Present,Present |      | murmur or click
patient,murmur/7,Present               | note | no column 'note'
patient,label/,Present                 |      | line 2 names no record
name,label/7,Present                   |      | record or patient
record,start,end,label/a,9,3,Present   |      | an end after its start
""")
    void whatIsUnclearIsNamed(String text, String column, String cause) {
        assertThatThrownBy(() -> read(text, column))
                .isInstanceOf(RecordingException.class)
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"0\t0.25\t0\n0.25\t0.4\t1\n", "start;end;state\r\n0;0,25;0\r\n0,25;0,4;1\r\n\r\n", "0.25 0.4 1"})
    void theStatesOfHeartSoundsAreReadAsPeopleSaveThem(String text) throws IOException {
        assertThat(StateTable.read(Files.writeString(folder.resolve("a.tsv"), text)))
                .containsExactly(new StateTable.Stretch(0.25, 0.4, 1));
    }
}
