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
    autoRetry={2}
    id="cart"
    className="wide"
    style={{ color: 'red' }}
    data-team="shop"
    fallbackRender={({ retryCount }) => retryCount.toFixed()}
    onReset={({ reason }) => reason === 'auto-retry'}
    failedContent="keep"
    onError={(error, info) => info.componentStack}
  >
    <error-boundary
      ref={createRef<ErrorBoundaryElement>()}
      reset-keys="a"
      catch-all
      auto-retry={3}
      failed-content="keep"
      onboundary-error={({ detail }) => detail.info.source}
    >
      <Safe name="a" />
    </error-boundary>
  </ErrorBoundary>
);

const Counted = ({ retryCount }: { retryCount: number }) => <p>{retryCount}</p>;
export const counted = <ErrorBoundary FallbackComponent={Counted} />;
export const alone = <Fallback error={1} resetErrorBoundary={() => {}} />;

// @ts-expect-error a tag name is text
export const wrongAttribute = <error-boundary fallback-element={1} />;
// @ts-expect-error React's nodes must stay where React put them
export const wrongTreatment = <ErrorBoundary failedContent="disconnect" />;
// @ts-expect-error the wrapped component's props still count
export const missingProp = <Safe />;
