import 'maplibre-gl/dist/maplibre-gl.css';
import {
  type MapLayerMouseEvent,
  Map as MapLibre,
  type MapRef,
  NavigationControl,
  ScaleControl,
  type ViewStateChangeEvent,
} from '@vis.gl/react-maplibre';
import clsx from 'clsx';
import * as maplibre from 'maplibre-gl';
import { type ReactNode, useEffect, useMemo, useState } from 'react';
import { useSession } from '@/shell/session';
import { SyntheticBadge } from '@/shell/synthetic';
import { useTheme } from '@/shell/theme';
import { setView, useView } from '@/shell/view';
import { Notice } from '@/ui/notice';
import { basemap, FIRST_LABEL_LAYER } from './basemap';
import { type Bounds, formatCamera, parseCamera } from './camera';
import { PALETTES, type Palette } from './palette';

if (typeof window !== 'undefined') {
  maplibre.setWorkerUrl('/maplibre/worker.mjs');
  // The worker starts while the plan is still on its way.
  maplibre.prewarm();
}

interface MapFrameProps {
  readonly label: string;
  /** What shows unless the view names a camera. */
  readonly bounds: Bounds;
  readonly className: string;
  /** Room to leave for whatever floats over the map. */
  readonly padding?: number | maplibre.PaddingOptions;
  /** Maps that share one set move together. */
  readonly linked?: Set<MapRef>;
  /** A map that fills the screen may take the wheel. One in a page leaves it for scrolling. */
  readonly fillsScreen?: boolean;
  /** A picture, for printing. */
  readonly still?: boolean;
  readonly clickable?: { readonly layer: string; readonly onClick: (id: string) => void };
  readonly onClickPlace?: (position: { lat: number; lon: number }) => void;
  readonly children: ReactNode;
}

export function usePalette(): Palette {
  return PALETTES[useTheme()];
}

/** The layer that data goes under. Somebody else's style has no such layer. */
export function useUnderLabels(): string | undefined {
  return useSession().settings.mapStyleUrl ? undefined : FIRST_LABEL_LAYER;
}

export function MapFrame(props: MapFrameProps): ReactNode {
  const { label, bounds, className, padding = 40, linked, fillsScreen, still, clickable, onClickPlace } = props;
  const { mapStyleUrl } = useSession().settings;
  const palette = usePalette();
  const style = useMemo(() => mapStyleUrl ?? basemap(palette), [mapStyleUrl, palette]);
  const camera = parseCamera(useView('at'));
  const [map, setMap] = useState<MapRef | null>(null);
  const [drawn, setDrawn] = useState(false);
  const [problem, setProblem] = useState<string>();
  const [pointing, setPointing] = useState(false);

  useEffect(() => {
    if (!map || !linked) return;
    linked.add(map);
    return () => void linked.delete(map);
  }, [map, linked]);

  function follow({ viewState: { longitude, latitude, zoom }, originalEvent }: ViewStateChangeEvent): void {
    if (!originalEvent) return;
    for (const other of linked ?? []) if (other !== map) other.jumpTo({ center: [longitude, latitude], zoom });
  }

  function click({ features, lngLat, originalEvent: { target } }: MapLayerMouseEvent): void {
    // A click on a pin also reaches the map beneath it.
    if (target instanceof Element && target.closest('button')) return;
    const id = features?.[0]?.properties.id;
    if (typeof id === 'string') clickable?.onClick(id);
    else onClickPlace?.({ lat: lngLat.lat, lon: lngLat.wrap().lng });
  }

  return (
    <div
      data-map={drawn ? 'drawn' : 'drawing'}
      className={clsx('relative isolate overflow-hidden', className)}
      style={{ background: palette.sea }}
    >
      <MapLibre
        ref={setMap}
        mapLib={maplibre}
        mapStyle={style}
        style={{ position: 'absolute', inset: 0 }}
        initialViewState={camera ?? { bounds, fitBoundsOptions: { padding, maxZoom: 11 } }}
        locale={{ 'Map.Title': label }}
        attributionControl={{
          compact: false,
          customAttribution: mapStyleUrl ? 'Site names: GeoNames (CC BY 4.0)' : undefined,
        }}
        canvasContextAttributes={{ preserveDrawingBuffer: still }}
        interactive={!still}
        cooperativeGestures={!still && !fillsScreen}
        dragRotate={false}
        maxPitch={0}
        maxZoom={15}
        fadeDuration={0}
        validateStyle={mapStyleUrl !== null}
        cursor={pointing ? 'pointer' : undefined}
        interactiveLayerIds={clickable && [clickable.layer]}
        onMouseEnter={() => setPointing(true)}
        onMouseLeave={() => setPointing(false)}
        onClick={click}
        onMove={follow}
        onMoveEnd={({ viewState, originalEvent }) => originalEvent && setView({ at: formatCamera(viewState) })}
        onLoad={({ target }) => {
          target.touchZoomRotate.disableRotation();
          target.keyboard.disableRotation();
        }}
        onIdle={() => setDrawn(true)}
        onError={({ target, error }) => {
          setProblem(
            target ? 'Part of the map could not be loaded.' : 'This browser cannot draw the map, which needs WebGL.',
          );
          console.error(error);
        }}
      >
        {!still && <NavigationControl position="top-right" showCompass={false} />}
        <ScaleControl position="bottom-left" />
        {props.children}
      </MapLibre>
      <div className="pointer-events-none absolute right-2 bottom-6">
        <SyntheticBadge />
      </div>
      {problem && (
        <div className="absolute inset-x-4 top-1/3 mx-auto max-w-sm">
          <Notice tone="warn">{problem} The tables hold the same figures.</Notice>
        </div>
      )}
    </div>
  );
}
