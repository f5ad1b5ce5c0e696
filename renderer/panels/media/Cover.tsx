import { Disc3 } from 'lucide-react';
import { useState, type ReactNode } from 'react';

/** Its place is kept without a picture, so that nothing moves when one arrives. */
export function Cover({ url }: { url: string | null }): ReactNode {
  const [brokenUrl, setBrokenUrl] = useState<string>();
  return (
    <div className="cover">
      {url === null || url === brokenUrl ? (
        <Disc3 aria-hidden />
      ) : (
        <img src={url} alt="Cover" draggable={false} onError={() => setBrokenUrl(url)} />
      )}
    </div>
  );
}
