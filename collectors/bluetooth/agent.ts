import { defineInterface, type DefinedInterface, type MethodDefinition } from 'dbus-native';

/** The user's side of one pairing. */
export interface Asker {
  /** Shows a code that is to be typed on the device. */
  show(code: string): void;
  /** Resolves to whether the device shows this code too. */
  confirm(code: string): Promise<boolean>;
  /** The device wants a PIN from its manual, which Lintel does not ask for. */
  wantsPin(): void;
}

/** Lintel can show a code and take a yes or no, so BlueZ never asks it for a passkey. */
export const CAPABILITY = 'DisplayYesNo';

function refuse(): never {
  throw Object.assign(new Error('Lintel did not begin or confirm this pairing'), {
    dbusName: 'org.bluez.Error.Rejected',
  });
}

function sixDigits(passkey: number): string {
  return String(passkey).padStart(6, '0');
}

/**
 * Answers BlueZ, whose unique name is `owner`, about one device. While it is the only agent, BlueZ also brings it the
 * requests of strangers, and it refuses those.
 */
export function pairingAgent(owner: string, devicePath: string, asker: Asker): DefinedInterface {
  function aboutDevice<Args>(
    takes: Record<string, string>,
    answer: (args: Args) => unknown,
  ): MethodDefinition {
    return {
      in: { device: 'o', ...takes },
      async handler(args: Args & { device: string }, { sender }) {
        if (sender !== owner || args.device !== devicePath) refuse();
        await answer(args);
        return null;
      },
    };
  }

  return defineInterface({
    name: 'org.bluez.Agent1',
    methods: {
      RequestConfirmation: aboutDevice(
        { passkey: 'u' },
        async ({ passkey }: { passkey: number }) => (await asker.confirm(sixDigits(passkey))) || refuse(),
      ),
      DisplayPasskey: aboutDevice({ passkey: 'u', entered: 'q' }, ({ passkey }: { passkey: number }) =>
        asker.show(sixDigits(passkey)),
      ),
      DisplayPinCode: aboutDevice({ pin: 's' }, ({ pin }: { pin: string }) => asker.show(pin)),
      RequestPinCode: aboutDevice({}, () => {
        asker.wantsPin();
        refuse();
      }),
      AuthorizeService: aboutDevice({ uuid: 's' }, () => {}),
      // BlueZ asks this only of a pairing that the other side began.
      RequestAuthorization: aboutDevice({}, refuse),
      // The answer to `Pair` follows, and says why.
      Cancel: () => null,
      Release: () => null,
    },
  });
}
