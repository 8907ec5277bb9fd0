package dev.weir.vacation;

import dev.weir.api.Arguments;
import dev.weir.api.RandomTime;
import dev.weir.toolkit.fifo.SingleServerQueue;

/** The model's parameters. */
record VacationParameters(SingleServerQueue queue, RandomTime closeDown, RandomTime vacation, RandomTime setup) {
    static VacationParameters of(Arguments arguments) {
        return new VacationParameters(
                new SingleServerQueue(
                        arguments.get(VacationSetup.ARRIVAL_RATE),
                        arguments.get(VacationSetup.SERVICE),
                        arguments.get(VacationSetup.CAPACITY)),
                arguments.get(VacationSetup.CLOSE_DOWN),
                arguments.get(VacationSetup.VACATION),
                arguments.get(VacationSetup.SETUP));
    }
}
