import { once } from 'node:events';
import { createServer } from 'node:http';

const PLACES = [
  {
    name: 'Portland',
    latitude: 45.52,
    longitude: -122.68,
    admin1: 'Oregon',
    country: 'United States',
    country_code: 'US',
  },
  {
    name: 'Portland',
    latitude: 43.66,
    longitude: -70.26,
    admin1: 'Maine',
    country: 'United States',
    country_code: 'US',
  },
];
const CURRENT = {
  temperature_2m: -0.3,
  apparent_temperature: -4.2,
  relative_humidity_2m: 81,
  wind_speed_10m: 14.4,
  weather_code: 71,
  is_day: 1,
};
const DAILY = {
  weather_code: [71, 3, 61, 0, null],
  temperature_2m_min: [-4, -2, 1, -6, null],
  temperature_2m_max: [1, 2, 6, 0, null],
};

/** Open-Meteo's two endpoints on loopback: they give only the variables that are asked for, and refuse unknown ones. */
export async function startOpenMeteo() {
  const mock = { asked: [] as URL[], failure: undefined as [status: number, body: string] | undefined };
  function reply({ pathname, searchParams: query }: URL): [number, object] {
    if (pathname === '/v1/search') {
      const results = PLACES.filter(({ name }) => name === query.get('name'));
      return [200, { generationtime_ms: 0.5, ...(results.length > 0 && { results }) }];
    }
    const latitude = Number(query.get('latitude'));
    if (!(Math.abs(latitude) <= 90))
      return [400, { error: true, reason: `Latitude must be in range of -90 to 90°. Given: ${latitude}` }];
    const [current, daily] = ['current', 'daily'].map((name) => query.get(name)?.split(',') ?? []);
    const unknown = [
      ...current.filter((name) => !(name in CURRENT)),
      ...daily.filter((name) => !(name in DAILY)),
    ];
    if (unknown.length > 0) return [400, { error: true, reason: `invalid String value ${unknown[0]}` }];
    const pick = (names, from) => Object.fromEntries(names.map((name) => [name, from[name]]));
    const time = [23, 24, 25, 26, 27].map((day) => `2026-12-${day}`);
    return [
      200,
      {
        latitude,
        current: { time: '2026-12-23T09:00', ...pick(current, CURRENT) },
        daily: { time, ...pick(daily, DAILY) },
      },
    ];
  }
  const server = createServer((request, response) => {
    const url = new URL(request.url, 'http://localhost');
    mock.asked.push(url);
    const [status, body] = mock.failure ?? reply(url);
    response.writeHead(status).end(typeof body === 'string' ? body : JSON.stringify(body));
  }).listen(0, '127.0.0.1');
  await once(server.unref(), 'listening');
  const base = `http://127.0.0.1:${(server.address() as any).port}/v1`;
  return Object.assign(mock, {
    urls: { forecast_url: `${base}/forecast`, search_url: `${base}/search` },
    stop: () => (server.close(), server.closeAllConnections()),
  });
}
