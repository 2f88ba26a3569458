package dev.ritmo.lab.findings;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** The tables and plots of one study, in sections. */
public final class Findings {
    private final String title;
    private final String introduction;
    private final StringBuilder sections = new StringBuilder();
    private final List<Sheet> sheets = new ArrayList<>();
    private final List<Sheet> headlines = new ArrayList<>();

    /** Starts with a title, and a few sentences on what was studied. */
    public Findings(String title, String introduction) {
        this.title = title;
        this.introduction = introduction;
    }

    /** Adds a section to the page. */
    public Findings section(String heading, String note, List<? extends Exhibit> exhibits) {
        sections.append(Markup.fill("<section><h2>{0}</h2><p>{1}</p>\n", heading, note));
        exhibits.forEach(exhibit -> sections.append(exhibit.html()));
        sections.append("</section>\n");
        return this;
    }

    /** Adds a table that is short enough to print. */
    public Findings headline(Sheet sheet) {
        headlines.add(sheet);
        return detail(sheet);
    }

    /** Adds a table that is only for files and programs. */
    public Findings detail(Sheet sheet) {
        sheets.add(sheet);
        return this;
    }

    /** Returns the sentences on what was studied. */
    public String introduction() {
        return introduction;
    }

    /** Returns every table. */
    public List<Sheet> sheets() {
        return List.copyOf(sheets);
    }

    /** Returns those to print. */
    public List<Sheet> headlines() {
        return List.copyOf(headlines);
    }

    /** Returns the page, which has no script. */
    public String page() throws IOException {
        try (InputStream style = Objects.requireNonNull(Findings.class.getResourceAsStream("findings.css"))) {
            return Markup.fill("""
<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src ''none''; style-src ''unsafe-inline''">
<title>{0}</title>
""", title)
                    + "<style>" + new String(style.readAllBytes(), StandardCharsets.UTF_8) + "</style></head>\n"
                    + Markup.fill("<body><h1>{0}</h1><p>{1}</p>\n", title, introduction)
                    + sections
                    + "<footer>Made by Ritmo, which is research software and not a medical device.</footer></body></html>\n";
        }
    }

    /** Writes the page under a name, and each table as CSV, into a folder that exists. Returns the page's path. */
    public Path write(Path folder, String name) throws IOException {
        for (Sheet sheet : sheets) {
            Files.writeString(folder.resolve(name + "-" + sheet.name() + ".csv"), sheet.csv());
        }
        return Files.writeString(folder.resolve(name + ".html"), page());
    }
}
