import {
  Activity,
  ArrowDownUp,
  Calendar,
  Clock,
  Cog,
  Cpu,
  EthernetPort,
  FileText,
  Globe,
  HardDrive,
  MemoryStick,
  Plug,
  Sun,
  Thermometer,
  TriangleAlert,
  Unplug,
  Volume,
  Volume1,
  Volume2,
  VolumeX,
  Wifi,
  WifiHigh,
  WifiLow,
  WifiOff,
  BatteryCharging,
  type LucideIcon,
} from 'lucide-react';
import { memo, type ReactNode } from 'react';
import type { Icon, IconName } from '../../blocks/block';

/** From the lowest level to the highest. */
const ICONS: Record<Exclude<IconName, 'battery'>, LucideIcon[]> = {
  alert: [TriangleAlert],
  'battery-charging': [BatteryCharging],
  brightness: [Sun],
  calendar: [Calendar],
  clock: [Clock],
  cpu: [Cpu],
  disk: [HardDrive],
  ethernet: [EthernetPort],
  file: [FileText],
  globe: [Globe],
  load: [Activity],
  memory: [MemoryStick],
  offline: [Unplug],
  plug: [Plug],
  process: [Cog],
  temperature: [Thermometer],
  traffic: [ArrowDownUp],
  volume: [Volume, Volume1, Volume1, Volume1, Volume1, Volume2, Volume2, Volume2, Volume2, Volume2],
  'volume-muted': [VolumeX],
  wifi: [WifiLow, WifiHigh, Wifi],
  'wifi-off': [WifiOff],
};

export const BlockIcon = memo(function BlockIcon({
  name,
  level = 100,
  title,
}: Icon & { title: string | undefined }): ReactNode {
  const share = Math.min(Math.max(level, 0), 100) / 100;
  if (name === 'battery') return <BatteryGauge share={share} title={title} />;
  const steps = ICONS[name];
  const Drawing = steps[Math.min(Math.floor(share * steps.length), steps.length - 1)] ?? TriangleAlert;
  return <Drawing className="icon" aria-label={title} />;
});

function BatteryGauge({ share, title }: { share: number; title: string | undefined }): ReactNode {
  return (
    <svg
      className="icon"
      viewBox="0 0 24 24"
      fill="none"
      stroke="currentColor"
      strokeLinecap="round"
      aria-label={title}
    >
      <rect x="1" y="6" width="19" height="12" rx="2.5" />
      <path d="M23 10.5v3" />
      <rect x="3.5" y="8.5" width={14 * share} height="7" rx="0.8" fill="currentColor" stroke="none" />
    </svg>
  );
}
