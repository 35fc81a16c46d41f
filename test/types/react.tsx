import { createRef } from 'react';
import type { ErrorBoundaryElement } from 'error-boundary-element';
import { ErrorBoundary, withErrorBoundary, type FallbackProps } from 'error-boundary-element/react';

const Fallback = ({ resetErrorBoundary }: FallbackProps) => <button onClick={resetErrorBoundary} />;
const Safe = withErrorBoundary(({ name }: { name: string }) => <p>{name}</p>, { fallback: null });

export const right = (
  <ErrorBoundary
    ref={createRef<ErrorBoundary>()}
    FallbackComponent={Fallback}
    wrapper={false}
    failedContent="keep"
    onError={(error, info) => info.componentStack}
  >
    <error-boundary
      ref={createRef<ErrorBoundaryElement>()}
      reset-keys="a"
      catch-all
      failed-content="keep"
      onboundary-error={({ detail }) => detail.info.source}
    >
      <Safe name="a" />
    </error-boundary>
  </ErrorBoundary>
);

// @ts-expect-error a tag name is text
export const wrongAttribute = <error-boundary fallback-element={1} />;
// @ts-expect-error React's nodes must stay where React put them
export const wrongTreatment = <ErrorBoundary failedContent="disconnect" />;
// @ts-expect-error the wrapped component's props still count
export const missingProp = <Safe />;
