import { useEffect, useEffectEvent, type ReactNode } from 'react';
import type declared from '../../../blocks/bluetooth/panel';
import type { PanelProps } from '../drawing';
import { Answers } from '../parts/Answers';
import { Problem } from '../parts/Panel';
import { DeviceButton } from './DeviceButton';

type Props = PanelProps<typeof declared> & { onPaired(address: string): void };

/** The devices in reach, and the steps of pairing one. The search lasts for as long as this is shown. */
export function NewDevices({ data: { search }, act, ask, onPaired }: Props): ReactNode {
  const { found = [], pairing = null } = search?.status === 'ok' ? search.value : {};
  const setSearching = useEffectEvent((isSearching: boolean) => ask({ isSearching }));
  useEffect(() => {
    setSearching(true);
    return () => setSearching(false);
  }, []);
  const paired = pairing?.step === 'paired' ? pairing.address : undefined;
  const finish = useEffectEvent(onPaired);
  useEffect(() => (paired ? finish(paired) : undefined), [paired]);

  if (search && search.status !== 'ok') return <Problem reading={search} />;
  if (pairing?.step === 'confirm') {
    return (
      <div key="confirm" className="device-question" role="alertdialog" aria-label="Is the code the same?">
        <p>
          Does <bdi>{pairing.name}</bdi> show this code?
        </p>
        <p className="pairing-code">{pairing.code}</p>
        <Answers
          verb="Pair"
          isHarmless
          onAnswer={(isSame) => act(isSame ? 'confirm_pairing' : 'cancel_pairing')}
        />
      </div>
    );
  }
  if (pairing && pairing.step !== 'failed' && pairing.step !== 'cancelled') {
    return (
      <div className="device-question" aria-live="polite">
        {pairing.step === 'type' ? (
          <>
            <p>
              Type this code on <bdi>{pairing.name}</bdi>, and press Enter there.
            </p>
            <p className="pairing-code">{pairing.code}</p>
          </>
        ) : (
          <p>
            Pairing with <bdi>{pairing.name}</bdi>…
          </p>
        )}
        <div className="answers">
          {/* The second of a double click on the device must not give up. */}
          <button className="answer" onClick={({ detail }) => detail > 1 || act('cancel_pairing')}>
            Cancel
          </button>
        </div>
      </div>
    );
  }
  return (
    <div className="device-search">
      {pairing?.step === 'failed' ? (
        <p className="panel-problem" data-status="error" role="alert">
          {pairing.reason}
        </p>
      ) : (
        <p className="muted">Searching… Put the device in pairing mode.</p>
      )}
      {found.length > 0 && (
        <fieldset className="entries devices" aria-label="New devices">
          {found.map((device, index) => (
            <DeviceButton
              key={device.address}
              device={device}
              status={device.address}
              isFirst={index === 0}
              onClick={() => act('pair', { address: device.address })}
            />
          ))}
        </fieldset>
      )}
    </div>
  );
}
