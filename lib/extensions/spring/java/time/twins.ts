import { enumOf } from '../java-enum.js';
import { inPackage, type Twins } from '../twins.js';
import { DayOfWeek, Month } from './clock-reading.js';
import { DateTimeFormatter } from './date-time-formatter.js';
import { Instant, LocalDate, LocalDateTime, LocalTime, ZonedDateTime } from './dates.js';
import { ChronoUnit, Duration } from './duration.js';
import { Period } from './period.js';
import { ZoneId, ZoneOffset } from './zones.js';

export const TIME_TWINS: Twins = {
  ...inPackage('java.time', {
    DayOfWeek,
    Duration,
    Instant,
    LocalDate,
    LocalDateTime,
    LocalTime,
    Month,
    Period,
    ZonedDateTime,
    ZoneId,
    ZoneOffset,
  }),
  ...inPackage('java.time.temporal', { ChronoUnit }),
  ...inPackage('java.time.format', { DateTimeFormatter, FormatStyle: enumOf('FULL LONG MEDIUM SHORT') }),
};
