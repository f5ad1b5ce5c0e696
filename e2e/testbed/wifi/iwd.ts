import type { Session } from '../session';
import { failure, ObjectService, type Air } from './object-service';

const IWD = 'net.connman.iwd';
const ADAPTER = '/net/connman/iwd/0';
const CARD = `${ADAPTER}/1`;

/** iwd with one Wi-Fi card. It follows what the real one does in the virtual laptop. */
export async function startIwd(session: Session, networks: Air[] = []) {
  const service = new ObjectService(session, '/');
  const air = new Map<string, Air>();
  /** The networks whose saved password has failed. */
  const doubted = new Set<Air>();
  let agent: { destination: string; path: string } | undefined;
  let abort = (): void => {};
  const setStation = (State: string, ConnectedNetwork?: string) =>
    service.set(CARD, `${IWD}.Station`, { State, Scanning: false, ConnectedNetwork });

  function announce(path: string): void {
    const { name, password, isEnterprise, saved } = air.get(path)!;
    const Type = isEnterprise ? '8021x' : password ? 'psk' : 'open';
    service.set(path, `${IWD}.Network`, {
      Name: String(name),
      Type,
      KnownNetwork: saved ? `${path}/known` : undefined,
    });
  }

  function add(network: Air): void {
    const path = `${CARD}/${air.size}`;
    air.set(path, { ...network });
    if (!network.isHidden) announce(path);
  }

  async function passwordOf(path: string, network: Air): Promise<unknown> {
    if (network.saved && !doubted.delete(network))
      return network.saved === true ? network.password : network.saved;
    if (!agent) throw failure(`${IWD}.NoAgent`);
    const call = {
      ...agent,
      interface: `${IWD}.Agent`,
      member: 'RequestPassphrase',
      signature: 'o',
      body: [path],
    };
    const password = await service.bus.invoke<string>(call, {});
    if (password.length < 8) throw failure(`${IWD}.InvalidFormat`);
    return password;
  }

  async function connect(path: string): Promise<void> {
    const network = air.get(path)!;
    announce(path);
    if (network.isEnterprise) throw failure(`${IWD}.NotConfigured`);
    const password = network.password && (await passwordOf(path, network));
    abort();
    setStation('connecting', path);
    const aborted = new Promise((_, reject) => (abort = () => reject(failure(`${IWD}.Aborted`))));
    await Promise.race([aborted, network.answers]);
    if (password !== network.password) {
      doubted.add(network);
      setStation('disconnected');
      throw failure(`${IWD}.Failed`);
    }
    network.saved = true;
    announce(path);
    setStation('connected', path);
  }

  const signalOf = ({ percent = 50 }: Air): number => percent * 60 - 10_000;
  Object.assign(service.methods, {
    GetOrderedNetworks: () => [
      'a(on)',
      [...air].filter(([path]) => service.objects[path]).map(([path, each]) => [path, signalOf(each)]),
    ],
    RegisterAgent: ({ sender }, path) => void (agent = { destination: sender, path }),
    UnregisterAgent: () => (agent = undefined),
    Scan() {},
    Connect: ({ path }) => connect(path),
    ConnectHiddenNetwork(_, name) {
      const [path] = [...air].find(([, network]) => network.name === name) ?? [];
      if (!path) throw failure(`${IWD}.NotFound`);
      return connect(path);
    },
    Disconnect() {
      abort();
      setStation('disconnected');
    },
    Forget({ path: known }) {
      const path = known.replace('/known', '');
      air.get(path)!.saved = undefined;
      announce(path);
      if (service.objects[CARD]![`${IWD}.Station`].ConnectedNetwork === path) setStation('disconnected');
    },
  });
  await service.bus.getId();
  service.set(ADAPTER, `${IWD}.Adapter`, { Powered: true });
  service.set(CARD, `${IWD}.Device`, { Powered: true });
  setStation('disconnected');
  networks.forEach(add);
  await service.start(IWD);

  return Object.assign(service, {
    add,
    saved: () => [...air.values()].flatMap(({ name, saved }) => (saved ? name : [])),
    hasAgent: () => agent !== undefined,
  });
}
