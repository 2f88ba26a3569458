package dev.ritmo.protocol.feeds;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ritmo.protocol.frames.Kind;
import dev.ritmo.protocol.frames.Labels;
import java.util.List;
import org.junit.jupiter.api.Test;

class PulseNamesTest {

    private static FeedSettings.Identity identify(String code, String text) {
        return Mdc.identify(new Mdc.Term(code, text), FeedSettings.DEFAULTS);
    }

    @Test
    void arterialPressureAndPlethGoByTheirUsualNames() {
        assertThat("ABP,ART,ART1,Art 2,IBP1,ABP #2,A-line,PLETH,PPG_IR,SpO2 wave,SNUADC/ART,SNUADC/PLETH".split(","))
                .allMatch(Labels::isPulse)
                .allMatch(name -> Labels.kindOf(name) == Kind.OTHER);
    }

    @Test
    void otherPressuresAndNumbersAreNotPulses() {
        assertThat("CVP,ICP,PAP,RESP,NIBP,IABP,II,Heart,Artifact,SNUADC/CVP,Solar8000/ART_SBP,PLETH_HR".split(","))
                .noneMatch(Labels::isPulse);
    }

    @Test
    void codedWavesArePulsesWithOrWithoutTheirText() {
        assertThat(List.of(
                        identify("150452", "MDC_PULS_OXIM_PLETH"),
                        identify("150036", "MDC_PRESS_BLD_ART_ABP"),
                        identify("150452", ""),
                        identify("150032", "")))
                .allMatch(wave -> Labels.isPulse(wave.name()) && wave.kind() == Kind.OTHER);
        assertThat(List.of(
                        identify("150044", "MDC_PRESS_BLD_ART_PULM"),
                        identify("150020", "MDC_PRESS_BLD_NONINV"),
                        identify("150084", "")))
                .noneMatch(wave -> Labels.isPulse(wave.name()));
    }
}
