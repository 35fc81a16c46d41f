import { Redirect } from '../widgets.jsx';

export const dynamic = 'force-dynamic';

export default function Page() {
  return <Redirect />;
}
