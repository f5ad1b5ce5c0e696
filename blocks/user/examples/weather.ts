// The weather and a forecast, from Open-Meteo.com (CC BY 4.0; free for non-commercial use).
// It sends them the place that you name, and never guesses where you are:
//   place = "Lisbon"  # or "Portland, Maine", or "38.72, -9.14"
import { defineBlock } from 'lintel';

/** The highest WMO weather code of each kind, with its name and its icons by day and by night. */
const SKIES: [code: number, name: string, day: string, night?: string][] = [
  [0, 'Clear', 'sun', 'moon'],
  [2, 'Partly cloudy', 'cloud-sun', 'cloud-moon'],
  [3, 'Overcast', 'cloud'],
  [48, 'Fog', 'cloud-fog'],
  [57, 'Drizzle', 'cloud-drizzle'],
  [67, 'Rain', 'cloud-rain'],
  [77, 'Snow', 'cloud-snow'],
  [82, 'Showers', 'cloud-sun-rain', 'cloud-moon-rain'],
  [86, 'Snow showers', 'cloud-snow'],
  [99, 'Thunderstorm', 'cloud-lightning'],
];
const FETCH_MS = 10_000;
/** Through a short outage, as just after a suspend, the last forecast stays up and is marked as old. */
const KEEP_MS = 2 * 3_600_000;
const RETRY_MS = 60_000;

interface Place {
  name: string;
  latitude: number;
  longitude: number;
  admin1?: string;
  country?: string;
  country_code?: string;
}

type Figure = number | null;

interface Forecast {
  current?: Record<
    | 'temperature_2m'
    | 'apparent_temperature'
    | 'relative_humidity_2m'
    | 'wind_speed_10m'
    | 'weather_code'
    | 'is_day',
    Figure
  >;
  daily?: { time: string[] } & Record<'weather_code' | 'temperature_2m_min' | 'temperature_2m_max', Figure[]>;
}

let place: Place | undefined;
let last: { forecast: Required<Forecast>; at: number } | undefined;
let retry: NodeJS.Timeout | undefined;

async function ask<Reply>(url: string, query: Record<string, string>): Promise<Reply> {
  const address = `${url}?${new URLSearchParams(query).toString()}`;
  const response = await fetch(address, { signal: AbortSignal.timeout(FETCH_MS) }).catch((error: Error) => {
    throw new Error('offline', { cause: error.cause ?? error });
  });
  const reply = (await response.json().catch(() => undefined)) as (Reply & { reason?: string }) | undefined;
  if (!response.ok) throw new Error(`Open-Meteo says: ${reply?.reason ?? `HTTP ${response.status}`}`);
  if (!reply) throw new Error("the reply is not Open-Meteo's");
  return reply;
}

async function find(wanted: string, url: string): Promise<Place> {
  const [, latitude, longitude] = /^\s*(-?\d+(?:\.\d+)?)\s*,\s*(-?\d+(?:\.\d+)?)\s*$/.exec(wanted) ?? [];
  if (longitude) return { name: wanted, latitude: Number(latitude), longitude: Number(longitude) };
  const [name = '', region] = wanted.split(',').map((part) => part.trim());
  const { results = [] } = await ask<{ results?: Place[] }>(url, { name, count: '20' });
  const isIn = ({ admin1, country, country_code }: Place): boolean =>
    [admin1, country, country_code].some((each) => each?.toLowerCase() === region?.toLowerCase());
  const found = region ? results.find(isIn) : results[0];
  if (!found) throw new Error(`there is no place "${wanted}"`);
  return found;
}

function skyOf(code: Figure | undefined, isDay = true): { name: string; icon: string } {
  const [, name = 'Unknown', day = 'thermometer', night = day] =
    SKIES.find(([highest]) => (code ?? NaN) <= highest) ?? [];
  return { name, icon: isDay ? day : night };
}

function whole(figure: Figure | undefined, unit: string): string {
  return typeof figure === 'number' ? `${Math.round(figure) + 0}${unit}` : '?';
}

export default defineBlock({
  title: 'Weather',
  interval: 900,
  format: '{temperature digits=0}°',
  options: {
    place: { type: 'text', required: true, doc: 'a town, such as "Lisbon", or "38.72, -9.14"' },
    units: { type: 'choice', choices: ['metric', 'imperial'], default: 'metric' },
    forecast_url: { type: 'text', default: 'https://api.open-meteo.com/v1/forecast' },
    search_url: { type: 'text', default: 'https://geocoding-api.open-meteo.com/v1/search' },
  },

  async read({ options, refresh }) {
    let problem = '';
    clearTimeout(retry);
    try {
      place ??= await find(options.place, options.search_url);
      const { current, daily } = await ask<Forecast>(options.forecast_url, {
        latitude: String(place.latitude),
        longitude: String(place.longitude),
        current:
          'temperature_2m,apparent_temperature,relative_humidity_2m,wind_speed_10m,weather_code,is_day',
        daily: 'weather_code,temperature_2m_min,temperature_2m_max',
        timezone: 'auto',
        forecast_days: '5',
        ...(options.units === 'imperial' && { temperature_unit: 'fahrenheit', wind_speed_unit: 'mph' }),
      });
      if (!current || !daily) throw new Error('the reply has no forecast');
      last = { forecast: { current, daily }, at: Date.now() };
    } catch (error) {
      if (!last || Date.now() - last.at > KEEP_MS) throw error;
      const time = new Date(last.at).toTimeString().slice(0, 5);
      problem = `As of ${time}: ${(error as Error).message}`;
      retry = setTimeout(refresh, RETRY_MS);
    }
    const { current, daily } = last.forecast;
    const { name: sky, icon } = skyOf(current.weather_code, current.is_day !== 0);
    return {
      temperature: current.temperature_2m,
      feels_like: current.apparent_temperature,
      humidity: current.relative_humidity_2m,
      wind: current.wind_speed_10m,
      place: [place?.name, place?.country].filter(Boolean).join(', '),
      sky,
      icon,
      problem,
      daily,
    };
  },

  state: ({ problem }) => (problem ? 'degraded' : 'normal'),
  icon: ({ icon }) => icon,
  tooltip: ({ sky, place, problem }) => `${sky} in ${place}\n${problem}`.trim(),

  popover: ({ temperature, feels_like, humidity, wind, place, problem, daily }, { options }) => [
    { figure: whole(temperature, '°') },
    {
      facts: {
        Place: place,
        'Feels like': whole(feels_like, '°'),
        Humidity: whole(humidity, '%'),
        Wind: whole(wind, options.units === 'imperial' ? ' mph' : ' km/h'),
      },
    },
    {
      list: daily.time.map((date, day) => {
        const { name, icon } = skyOf(daily.weather_code[day]);
        const weekday = new Date(`${date}T12:00`).toDateString().slice(0, 3);
        const range = `${whole(daily.temperature_2m_min[day], '°')} to ${whole(daily.temperature_2m_max[day], '°')}`;
        return { icon, label: `${day === 0 ? 'Today' : weekday}: ${name}`, note: range };
      }),
    },
    { facts: { 'Weather data by': 'Open-Meteo.com', 'Not fresh': problem || undefined } },
  ],
});
